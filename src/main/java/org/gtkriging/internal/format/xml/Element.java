package org.gtkriging.internal.format.xml;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An XML element with all that it holds.
 *
 * @param name without its namespace, as are those of the attributes
 * @param text its own, without the blanks around it
 */
record Element(String name, Map<String, String> attributes, String text, List<Element> children) {
    List<Element> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** That of the first such child; empty if there is none. */
    String text(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName))
                .map(Element::text)
                .findFirst()
                .orElse("");
    }

    /** Empty if there is none. */
    String attribute(String attributeName) {
        return attributes.getOrDefault(attributeName, "").strip();
    }

    /** This element and all below it, in the file's order. */
    Stream<Element> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Element::all));
    }
}
