package org.tussle.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tussle.expression.Form;
import org.tussle.expression.Op;
import org.tussle.report.math.Builtins;
import org.tussle.support.Numbers;

/** Forms in the content MathML of SBML. Truths and numbers are kept apart, as older simulators need. */
record ContentMath(Identifiers identifiers, Builtins builtins) {
    Element formula(Form form) {
        return math(value(form));
    }

    Element constant(double value) {
        return math(number(value));
    }

    Element timeReaches(double time) {
        return math(apply("geq", List.of(time(), number(time))));
    }

    private static Element math(Element content) {
        return new Element("math", content).with("xmlns", "http://www.w3.org/1998/Math/MathML");
    }

    private static Element time() {
        return Element.leaf("csymbol", "time")
                .with("encoding", "text")
                .with("definitionURL", "http://www.sbml.org/sbml/symbols/time");
    }

    private Element name(String name) {
        return builtins.isTime(name)
                ? time()
                : builtins.isPi(name) ? new Element("pi") : Element.leaf("ci", identifiers.of(name));
    }

    private Element value(Form form) {
        if (form instanceof Form.Numeral numeral) {
            return number(numeral.value());
        } else if (form instanceof Form.Name name) {
            return name(name.name());
        } else if (form instanceof Form.Sum sum) {
            return sum(sum);
        } else if (form instanceof Form.Product product) {
            Element above = joined("times", product.above());
            return product.below().isEmpty()
                    ? above
                    : apply("divide", List.of(above, joined("times", product.below())));
        } else if (form instanceof Form.Power) {
            return joined("power", form.parts());
        } else if (form instanceof Form.Call call) {
            return call.op() == Op.MOD
                    ? mod(form.parts().get(0), form.parts().get(1))
                    : apply(tag(call.op()), values(form.parts()));
        }
        Form.Choice choice =
                form instanceof Form.Choice own ? own : new Form.Choice(form, new Form.Numeral(1), new Form.Numeral(0));
        Element piece = new Element("piece", value(choice.yes()), test(choice.test()));
        return new Element("piecewise", piece, new Element("otherwise", value(choice.no())));
    }

    /** SBML's own remainder has the sign of the dividend. */
    private Element mod(Form value, Form divisor) {
        Form whole = new Form.Call(Op.FLOOR, List.of(new Form.Product(List.of(value), List.of(divisor))));
        return joined("minus", List.of(value, new Form.Product(List.of(divisor, whole), List.of())));
    }

    private Element sum(Form.Sum sum) {
        List<Form> gains = new ArrayList<>();
        List<Form> losses = new ArrayList<>();
        sum.summands().forEach(each -> (each.subtracted() ? losses : gains).add(each.form()));
        List<Element> sides = Stream.of(gains, losses)
                .filter(side -> !side.isEmpty())
                .map(side -> joined("plus", side))
                .toList();
        return losses.isEmpty() ? sides.get(0) : apply("minus", sides);
    }

    private Element test(Form form) {
        if (form instanceof Form.Logic logic) {
            return apply(
                    tag(logic.op()), logic.operands().stream().map(this::test).toList());
        }
        Form.Comparison comparison = (Form.Comparison) form.asTest();
        return joined(tag(comparison.op()), comparison.parts());
    }

    private Element joined(String operator, List<Form> forms) {
        return forms.size() == 1 ? value(forms.get(0)) : apply(operator, values(forms));
    }

    private List<Element> values(List<Form> forms) {
        return forms.stream().map(this::value).toList();
    }

    private static Element apply(String operator, List<Element> arguments) {
        return new Element("apply", new Element(operator)).add(arguments);
    }

    private static Element number(double value) {
        return Double.isFinite(value)
                ? Element.leaf("cn", Numbers.exact(value))
                : new Element(Double.isNaN(value) ? "notanumber" : "infinity");
    }

    /** Most functions have the same name here as in a scenario. */
    private static String tag(Op op) {
        return switch (op) {
            case LESS -> "lt";
            case AT_MOST -> "leq";
            case GREATER -> "gt";
            case AT_LEAST -> "geq";
            case EQUAL -> "eq";
            case UNEQUAL -> "neq";
            case LOG -> "ln";
            case SQRT -> "root";
            default -> op.name().toLowerCase(Locale.ROOT);
        };
    }
}
