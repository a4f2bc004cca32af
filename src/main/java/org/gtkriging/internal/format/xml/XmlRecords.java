package org.gtkriging.internal.format.xml;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * Streams an XML file, and holds only one wanted element of it at a time. A document type is never read, so no entity is
 * expanded and nothing is fetched. Prefixes are dropped unchecked, since many writers fail to declare them.
 */
final class XmlRecords implements Closeable {
    private static final Pattern DECLARED = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+)");
    private static final int DECLARATION_BYTES = 200;

    private final ByteSource source;
    private final Budget text;
    private final XMLStreamReader xml;
    private final Deque<String> ancestors = new ArrayDeque<>();
    /** Whether {@link #next} stopped at an element that was not taken. */
    private boolean entering;

    private int elements;

    /** Opens a file whose outermost element has to be {@code root}. */
    XmlRecords(ByteSource source, Charset charset, String root) throws IOException {
        this.source = source;
        BufferedReader reader = Encodings.reader(source, charset);
        text = new Budget(reader);
        try {
            // Blanks before the declaration are an error that other programs forgive.
            do {
                reader.mark(1);
            } while (Character.isWhitespace(reader.read()));
            reader.reset();
            xml = parser(text);
            for (int event = advance(); event != XMLStreamConstants.START_ELEMENT; event = advance()) {
                if (event == XMLStreamConstants.DTD) {
                    throw new Refusal("unsupported-format.xml-doctype", source.name());
                }
            }
            if (!name().equalsIgnoreCase(root)) {
                throw new Refusal("damaged-file.xml-root", source.name(), root, Excerpt.of(name()));
            }
            ancestors.push(root);
        } catch (IOException | RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** The character set that the user names, or else the file. UTF-8 is often claimed falsely, and so is checked. */
    static Charset charset(ByteSource source, ReadOptions options, Warnings warnings) {
        Matcher declared = DECLARED.matcher(new String(source.head(DECLARATION_BYTES), StandardCharsets.ISO_8859_1));
        boolean named = declared.lookingAt() && !declared.group(1).matches("(?i)utf.*");
        Charset given = options.charset();
        return Encodings.of(source, given == null && named ? Encodings.named(declared.group(1)) : given, warnings);
    }

    private XMLStreamReader parser(Reader reader) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return factory.createXMLStreamReader(reader);
        } catch (XMLStreamException e) {
            throw invalid(1).causedBy(e);
        }
    }

    /** Moves to the start of the next element, and gives its name; null at the end of the outermost one. */
    @Nullable
    String next() throws IOException {
        if (entering) {
            entering = false;
            ancestors.push(name());
            requireShallow(ancestors.size());
        }
        while (!ancestors.isEmpty()) {
            text.renew();
            int event = advance();
            if (event == XMLStreamConstants.START_ELEMENT) {
                entering = true;
                return name();
            }
            if (event == XMLStreamConstants.END_ELEMENT) {
                ancestors.pop();
            }
        }
        return null;
    }

    /** The name of the element around the current one. */
    String parent() {
        return ancestors.element();
    }

    /** How many elements lie around the current one. */
    int depth() {
        return ancestors.size();
    }

    /** The current element whole. Otherwise {@link #next} goes on inside it. */
    Element take() throws IOException {
        entering = false;
        elements = 0;
        return take(ancestors.size());
    }

    private Element take(int depth) throws IOException {
        requireShallow(depth);
        elements += 1 + xml.getAttributeCount();
        if (elements > ReadLimits.XML_ELEMENTS) {
            throw tooLarge();
        }
        String name = name();
        Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(withoutPrefix(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
        }
        StringBuilder own = new StringBuilder();
        List<Element> children = new ArrayList<>();
        for (int event = advance(); event != XMLStreamConstants.END_ELEMENT; event = advance()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(take(depth + 1));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                own.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
        }
        return new Element(name, Map.copyOf(attributes), own.toString().strip(), List.copyOf(children));
    }

    /** The line on which the element that was taken last ends. */
    Rows line() {
        return Rows.line(xml.getLocation().getLineNumber()).in(source.name());
    }

    private int advance() throws IOException {
        try {
            return xml.next();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            throw invalid(
                            e.getLocation() == null
                                    ? 1
                                    : Math.max(1, e.getLocation().getLineNumber()))
                    .causedBy(e);
        }
    }

    private String name() {
        return withoutPrefix(xml.getLocalName());
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private void requireShallow(int depth) {
        if (depth > ReadLimits.NESTING) {
            throw tooLarge();
        }
    }

    private Refusal invalid(int line) {
        return source.damaged(Message.of("phrase.xml-invalid", Rows.line(line).in(source.name())));
    }

    private Refusal tooLarge() {
        return new Refusal(
                "too-large.xml", source.name(), ReadLimits.XML_CHARACTERS, ReadLimits.XML_ELEMENTS, ReadLimits.NESTING);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** Bounds what the parser reads for one element, since it holds a whole comment or attribute in memory. */
    private final class Budget extends FilterReader {
        private long left = ReadLimits.XML_CHARACTERS;

        Budget(Reader reader) {
            super(reader);
        }

        void renew() {
            left = ReadLimits.XML_CHARACTERS;
        }

        @Override
        public int read(char[] characters, int offset, int length) throws IOException {
            int count = super.read(characters, offset, length);
            left -= count;
            if (left < 0) {
                throw tooLarge();
            }
            return count;
        }
    }
}
