package org.gtkriging.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.Processors;
import org.gtkriging.PointFile;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Python;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Runs the parameters of the example requests and of the example style through the real process. */
class ExampleRequestsTest {
    private static final SimpleFeatureCollection TOWNS =
            PointFile.open(Path.of("sample-data/czech-elevations.gpkg")).features();

    private static Element read(String file) throws IOException {
        return read(Files.newInputStream(Path.of("examples/geoserver", file)));
    }

    private static Element read(InputStream xml) throws IOException {
        try (xml) {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(xml)
                    .getDocumentElement();
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(e);
        }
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
        if (!all(input, "Reference").isEmpty()) {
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
        Map<String, Object> inputs = inputs(request);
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
        assertHeights(drawn("surface.sld", 0));
        float[] deviations = Wells.cells(drawn("uncertainty.sld", 0));
        // No deviation exceeds half the range of the heights.
        assertThat(IntStream.range(0, deviations.length)
                        .mapToDouble(i -> deviations[i])
                        .max()
                        .orElseThrow())
                .isBetween(30.0, 380.0);
    }

    @Test
    void theReliefIsCutToExactlyTheCellsThatHaveHeights() throws Exception {
        Object relief = drawn("relief.sld", 0);
        assertHeights(relief);
        float[] heights = Wells.cells(relief);
        float[] cut = Wells.cells(drawn("relief.sld", 1));
        assertThat(heights).contains(-9999);
        assertThat(IntStream.range(0, cut.length)).allMatch(i -> (cut[i] == -9999) == (heights[i] == -9999));
    }

    /** The server here only carries a request's inputs to the real process, and its outputs back. */
    @Test
    void theOwslibClientFetchesBothRasters(@TempDir Path folder) throws Exception {
        Python.require("owslib", "osgeo");
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        String address = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", exchange -> {
            String name = exchange.getRequestURI().getPath().substring(1);
            byte[] answer = name.equals("wps")
                    ? answer(read(exchange.getRequestBody()), folder, address).getBytes(StandardCharsets.UTF_8)
                    : Files.readAllBytes(folder.resolve(name));
            exchange.sendResponseHeaders(200, answer.length);
            exchange.getResponseBody().write(answer);
            exchange.close();
        });
        server.start();
        try {
            assertThat(Programs.run(
                            "/usr/bin/python3",
                            "examples/geoserver/owslib_client.py",
                            address + "/wps",
                            folder.resolve("out")))
                    .contains("model: matern(");
        } finally {
            server.stop(0);
        }
        assertThat(Programs.run("gdalinfo", folder.resolve("out/result.tif")))
                .contains("Pixel Size = (2000.0", "32633");
        assertThat(folder.resolve("out/variance.tif")).hasSameBinaryContentAs(folder.resolve("variance"));
    }

    private static String answer(Element request, Path folder, String address) throws IOException {
        Map<String, Object> outputs = ProcessesTest.execute("Interpolate", inputs(request));
        StringBuilder listed = new StringBuilder();
        for (Element output : all(request, "Output")) {
            String name = text(output, "Identifier");
            listed.append("<wps:Output><ows:Identifier>" + name + "</ows:Identifier>");
            if (outputs.get(name) instanceof GridCoverage2D coverage) {
                GeoTiffWriter writer = new GeoTiffWriter(folder.resolve(name).toFile());
                writer.write(coverage, null);
                writer.dispose();
                listed.append("<wps:Reference href='" + address + "/" + name + "'/>");
            } else {
                listed.append("<wps:Data><wps:LiteralData>" + outputs.get(name) + "</wps:LiteralData></wps:Data>");
            }
            listed.append("</wps:Output>");
        }
        return """
<wps:ExecuteResponse xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
<wps:Process><ows:Identifier>kriging:Interpolate</ows:Identifier></wps:Process>
<wps:Status><wps:ProcessSucceeded/></wps:Status><wps:ProcessOutputs>%s</wps:ProcessOutputs>
</wps:ExecuteResponse>""".formatted(listed);
    }

    private static Map<String, Object> inputs(Element request) {
        Map<String, Object> inputs = new HashMap<>();
        all(request, "Input").forEach(input -> inputs.put(text(input, "Identifier"), value(input)));
        return inputs;
    }

    /** What one of a style's transformations gives. */
    private static Object drawn(String style, int transformation) throws Exception {
        Map<String, Object> map = Map.of(
                "wms_bbox",
                new ReferencedEnvelope(1.35e6, 2.1e6, 6.2e6, 6.65e6, Crs.decode("EPSG:3857")),
                "wms_width",
                150,
                "wms_height",
                90);
        Map<String, Object> inputs = new HashMap<>();
        for (Element function : all(all(read(style), "Transformation").get(transformation), "Function")) {
            if (function.getAttribute("name").equals("parameter")) {
                List<Element> literals = all(function, "Literal");
                String value = literals.get(literals.size() - 1).getTextContent();
                inputs.put(literals.get(0).getTextContent(), map.getOrDefault(value, value));
            }
        }
        return ProcessesTest.style(inputs).evaluate(TOWNS);
    }
}
