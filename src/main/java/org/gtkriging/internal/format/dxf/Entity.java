package org.gtkriging.internal.format.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;

/**
 * One thing in a drawing.
 *
 * @param parts the vertices of a POLYLINE, or the attributes of an INSERT
 */
record Entity(String type, List<Group> groups, List<Entity> parts) {
    /** A character that the drawing's code page lacks. */
    private static final Pattern ESCAPED = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");

    /** The first value with that code; empty if there is none. */
    String text(int code) {
        for (Group group : groups) {
            if (group.code() == code) {
                return group.text().indexOf('\\') < 0 ? group.text() : unescaped(group.text());
            }
        }
        return "";
    }

    private static String unescaped(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    double number(int code, double otherwise) {
        for (Group group : groups) {
            if (group.code() == code) {
                return group.number();
            }
        }
        return otherwise;
    }

    double[] numbers(int code) {
        return groups.stream()
                .filter(group -> group.code() == code)
                .mapToDouble(Group::number)
                .toArray();
    }

    boolean has(int flag) {
        return ((int) number(Group.FLAGS, 0) & flag) != 0;
    }

    /** The point whose x has that code. What is left out is 0. */
    Coordinate point(int code) {
        return new Coordinate(
                number(code, 0), number(code + Group.NEXT_AXIS, 0), number(code + 2 * Group.NEXT_AXIS, 0));
    }

    /** The groups split before each one with that code, as are the vertices of a line that holds them itself. */
    List<Entity> repeated(int code) {
        List<Entity> each = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= groups.size(); i++) {
            if (i == groups.size() || groups.get(i).code() == code) {
                if (start >= 0) {
                    each.add(new Entity(type, groups.subList(start, i), List.of()));
                }
                start = i;
            }
        }
        return each;
    }
}
