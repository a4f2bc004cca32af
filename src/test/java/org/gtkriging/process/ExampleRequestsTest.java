package org.gtkriging.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.gtkriging.PointFile;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Runs the parameters of the example requests and of the example style through the real process. */
class ExampleRequestsTest {
    private static final SimpleFeatureCollection TOWNS =
            PointFile.open(Path.of("sample-data/czech-elevations.gpkg")).features();

    private static Element read(String file) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(Path.of("examples/geoserver", file).toFile())
                .getDocumentElement();
    }

    private static List<Element> all(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static String text(Element parent, String name) {
        return all(parent, name).get(0).getTextContent().strip();
    }

    private static Object value(Element input) {
        if (!all(input, "GetFeature").isEmpty()) {
            return TOWNS;
        }
        if (all(input, "BoundingBoxData").isEmpty()) {
            return text(input, "LiteralData");
        }
        double[] corners = Arrays.stream((text(input, "LowerCorner") + " " + text(input, "UpperCorner")).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new ReferencedEnvelope(
                corners[0],
                corners[2],
                corners[1],
                corners[3],
                Crs.decode(all(input, "BoundingBoxData").get(0).getAttribute("crs")));
    }

    /** The towns lie from 138 to 901 m. */
    private static void assertHeights(Object coverage) {
        float[] cells = Wells.cells(coverage);
        DoubleSummaryStatistics heights = IntStream.range(0, cells.length)
                .mapToDouble(i -> cells[i])
                .filter(height -> height != -9999)
                .summaryStatistics();
        assertThat(heights.getMin()).isBetween(100.0, 250.0);
        assertThat(heights.getMax()).isBetween(650.0, 950.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"geotiff.xml", "both-outputs.xml", "contours.xml"})
    void aRequestGivesTheOutputsThatItNames(String file) throws Exception {
        Element request = (Element) all(read(file), "Identifier").stream()
                .filter(name -> name.getTextContent().equals("kriging:Interpolate"))
                .map(Node::getParentNode)
                .findFirst()
                .orElseThrow();
        Map<String, Object> inputs = new HashMap<>();
        all(request, "Input").forEach(input -> inputs.put(text(input, "Identifier"), value(input)));
        assertThat(Processors.getParameterInfo(ProcessesTest.name("Interpolate"))
                        .keySet())
                .containsAll(inputs.keySet());
        Map<String, Object> outputs = ProcessesTest.execute("Interpolate", inputs);
        assertThat(all(all(request, "ResponseForm").get(0), "Identifier"))
                .isNotEmpty()
                .allMatch(name -> outputs.containsKey(name.getTextContent()));
        assertHeights(outputs.get("result"));
    }

    @Test
    void theStylesDrawHeightsAndTheirDeviations() throws Exception {
        assertHeights(drawn("surface.sld"));
        float[] deviations = Wells.cells(drawn("uncertainty.sld"));
        // No deviation exceeds half the range of the heights.
        assertThat(IntStream.range(0, deviations.length)
                        .mapToDouble(i -> deviations[i])
                        .max()
                        .orElseThrow())
                .isBetween(30.0, 380.0);
    }

    private static Object drawn(String style) throws Exception {
        Map<String, Object> map = Map.of(
                "wms_bbox",
                new ReferencedEnvelope(1.35e6, 2.1e6, 6.2e6, 6.65e6, Crs.decode("EPSG:3857")),
                "wms_width",
                150,
                "wms_height",
                90);
        Map<String, Object> inputs = new HashMap<>();
        for (Element function : all(read(style), "Function")) {
            if (function.getAttribute("name").equals("parameter")) {
                List<Element> literals = all(function, "Literal");
                String value = literals.get(literals.size() - 1).getTextContent();
                inputs.put(literals.get(0).getTextContent(), map.getOrDefault(value, value));
            }
        }
        return ProcessesTest.style(inputs).evaluate(TOWNS);
    }
}
