package io.qipso.formula.internal.xlsx;

import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through a part's elements. Names are local ones, so the strict namespace and any prefix read alike. */
final class Xml {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader reader;

    Xml(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        reader = factory.createXMLStreamReader(in);
    }

    /** Moves to the next element that starts, and returns false at the end of {@code parent} or of the part. */
    boolean next(String parent) throws XMLStreamException {
        while (reader.hasNext()) {
            reader.next();
            if (reader.isStartElement()) {
                return true;
            } else if (reader.isEndElement() && is(parent)) {
                return false;
            }
        }
        return false;
    }

    boolean next() throws XMLStreamException {
        return next("");
    }

    boolean is(String name) {
        return reader.getLocalName().equals(name);
    }

    /** Empty if there is none. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i).strip();
            }
        }
        return "";
    }

    int number(String name, int otherwise) {
        return attribute(name).isEmpty() ? otherwise : Integer.parseInt(attribute(name));
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    String text() throws XMLStreamException {
        return unescape(reader.getElementText());
    }

    /** The runs of the string that this element holds, without their phonetic guides. */
    String runs() throws XMLStreamException {
        String parent = reader.getLocalName();
        StringBuilder text = new StringBuilder();
        while (next(parent)) {
            if (is("t")) {
                text.append(text());
            } else if (is("rPh")) {
                skip("rPh");
            }
        }
        return text.toString();
    }

    private void skip(String name) throws XMLStreamException {
        boolean isInside = true;
        while (isInside) {
            isInside = next(name);
        }
    }

    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))))
                : text;
    }
}
