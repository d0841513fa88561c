package org.tussle.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.model.Model;
import org.tussle.support.Numbers;

/** Forms in the content MathML of SBML. Truths and numbers are kept apart, as older simulators need. */
record ContentMath(Identifiers identifiers, Model model) {
    Element formula(Expr form) {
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
        return model.isTime(name)
                ? time()
                : model.isPi(name) ? new Element("pi") : Element.leaf("ci", identifiers.of(name));
    }

    private Element value(Expr form) {
        if (form instanceof Expr.Literal numeral) {
            return number(numeral.value());
        } else if (form instanceof Expr.Name name) {
            return name(name.name());
        } else if (form instanceof Expr.Sum sum) {
            return sum(sum);
        } else if (form instanceof Expr.Product product) {
            Element above = joined("times", product.above());
            return product.below().isEmpty()
                    ? above
                    : apply("divide", List.of(above, joined("times", product.below())));
        } else if (form.isTest()) {
            return value(Expr.apply(Op.IF, form, Expr.one(), Expr.zero()));
        } else if (form.is(Op.IF)) {
            Element piece = new Element("piece", value(form.part(1)), test(form.part(0)));
            return new Element("piecewise", piece, new Element("otherwise", value(form.part(2))));
        }
        return form.is(Op.MOD)
                ? mod(form.part(0), form.part(1))
                : apply(tag(((Expr.Apply) form).op()), values(form.parts()));
    }

    /** SBML's own remainder has the sign of the dividend. */
    private Element mod(Expr value, Expr divisor) {
        Expr whole = Expr.apply(Op.FLOOR, new Expr.Product(List.of(value), List.of(divisor)));
        return joined("minus", List.of(value, new Expr.Product(List.of(divisor, whole), List.of())));
    }

    private Element sum(Expr.Sum sum) {
        List<Expr> gains = new ArrayList<>();
        List<Expr> losses = new ArrayList<>();
        sum.summands().forEach(each -> (each.subtracted() ? losses : gains).add(each.form()));
        List<Element> sides = Stream.of(gains, losses)
                .filter(side -> !side.isEmpty())
                .map(side -> joined("plus", side))
                .toList();
        return losses.isEmpty() ? sides.get(0) : apply("minus", sides);
    }

    private Element test(Expr form) {
        Expr.Apply test = form.asTest();
        return apply(
                tag(test.op()),
                test.op().compares()
                        ? values(test.parts())
                        : test.parts().stream().map(this::test).toList());
    }

    private Element joined(String operator, List<Expr> forms) {
        return forms.size() == 1 ? value(forms.get(0)) : apply(operator, values(forms));
    }

    private List<Element> values(List<Expr> forms) {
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
