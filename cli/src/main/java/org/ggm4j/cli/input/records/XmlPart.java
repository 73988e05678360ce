package org.ggm4j.cli.input.records;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.ggm4j.InvalidInputException;
import org.ggm4j.cli.input.Limits;

/** Steps through one XML part of a workbook, by the local names of its elements. */
final class XmlPart {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader xml;

    XmlPart(InputStream in) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        xml = factory.createXMLStreamReader(in);
    }

    /** Moves to the next element and returns its name, or "" if the element {@code within} or the part ends first. */
    String next(String within) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return xml.getLocalName();
            }
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(within)) {
                break;
            }
        }
        return "";
    }

    /** Moves to the next element of this name, and returns whether there is one before {@code within} ends. */
    boolean find(String name, String within) throws XMLStreamException {
        for (String found = next(within); !found.isEmpty(); found = next(within)) {
            if (found.equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Returns "" for an attribute that is absent. */
    String attribute(String name) {
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            if (xml.getAttributeLocalName(at).equals(name)) {
                return xml.getAttributeValue(at);
            }
        }
        return "";
    }

    /** Returns the text of the current element, in which Excel writes a control character as _x000D_. */
    String text() throws XMLStreamException {
        String text = xml.getElementText();
        if (text.length() > Limits.FIELD_CHARACTERS) {
            throw new InvalidInputException("a cell is over the limit of " + Limits.FIELD_CHARACTERS + " characters");
        }
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(code.group(1), 16))));
    }

    /** Joins the runs of the current string, whose element has this name, without their phonetic hints. */
    String richText(String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (String found = next(element); !found.isEmpty(); found = next(element)) {
            if (found.equals("t")) {
                text.append(text());
            } else if (found.equals("rPh")) {
                find("", "rPh");
            }
        }
        return text.toString();
    }
}
