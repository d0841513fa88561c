package org.tussle.report.export;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An element of an XML document, which the JDK's writer turns into indented text. */
final class Element {
    private final String tag;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Element> children = new ArrayList<>();
    private String text = "";

    Element(String tag, Element... children) {
        this.tag = tag;
        add(List.of(children));
    }

    static Element leaf(String tag, String text) {
        Element leaf = new Element(tag);
        leaf.text = text;
        return leaf;
    }

    Element with(String attribute, Object value) {
        attributes.put(attribute, value.toString());
        return this;
    }

    Element add(List<Element> more) {
        children.addAll(more);
        return this;
    }

    /** Adds one child that holds these, unless there are none. */
    Element list(String listTag, Stream<Element> items) {
        Element list = new Element(listTag).add(items.toList());
        return list.children.isEmpty() ? this : add(List.of(list));
    }

    String asDocument() {
        StringWriter document = new StringWriter();
        try {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(document);
            out.writeStartDocument("UTF-8", "1.0");
            write(out, "\n");
            out.writeEndDocument();
            out.flush();
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return document + "\n";
    }

    private void write(XMLStreamWriter out, String newLine) throws XMLStreamException {
        boolean empty = children.isEmpty() && text.isEmpty();
        out.writeCharacters(newLine);
        if (empty) {
            out.writeEmptyElement(tag);
        } else {
            out.writeStartElement(tag);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            if (attribute.getKey().equals("xmlns")) {
                out.writeDefaultNamespace(attribute.getValue());
            } else {
                out.writeAttribute(attribute.getKey(), legal(attribute.getValue()));
            }
        }
        for (Element child : children) {
            child.write(out, newLine + "  ");
        }
        if (!empty) {
            out.writeCharacters(children.isEmpty() ? legal(text) : newLine);
            out.writeEndElement();
        }
    }

    /** The writer escapes markup, but passes on characters that XML does not allow. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
