package org.gtkriging.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.data.Parameter;
import org.junit.jupiter.api.Test;

/** Each listing notices what would break a user, and lets additions pass. */
@SuppressWarnings("serial")
class ListingTest {
    public static class Released implements Serializable {
        public List<String> names(int count) {
            return List.of();
        }

        public static void reset() {}
    }

    public static class Extended extends Released {
        public void more() {}
    }

    public static final class Changed {
        public List<Integer> names(int count) {
            return List.of();
        }

        public void reset() {}
    }

    @Test
    void aClassMayGainMethodsAndInheritItsOldOnes() {
        assertThat(Listing.broken(JavaApiListing.promises(Released.class), JavaApiListing.promises(Extended.class)))
                .isEmpty();
    }

    @Test
    void aClassKeepsItsSupertypesGenericsAndModifiers() {
        assertThat(Listing.broken(JavaApiListing.promises(Released.class), JavaApiListing.promises(Changed.class)))
                .containsExactlyInAnyOrder(
                        "is a java.io.Serializable",
                        "can be extended by implementing []",
                        "public names(int) -> java.util.List<java.lang.String>",
                        "can override public names(int) -> java.util.List<java.lang.String>",
                        "public static reset() -> void");
    }

    @Test
    void anOptionMayGainAlternativesButLoseNone() {
        List<String> released = OptionListing.options("k", """
                      --fit wls|ols       How. Compare
                                            --model and others.
                  -q, --quiet             Says less.
                """);
        assertThat(Listing.broken(released, OptionListing.options("k", "  --fit ml|wls|ols\n  -q, --quiet\n  --new N")))
                .isEmpty();
        assertThat(Listing.broken(released, OptionListing.options("k", "  --fit wls\n  --quiet N")))
                .containsExactly("k --fit takes ols", "k --quiet is also -q", "k --quiet takes no value");
    }

    @Test
    void aProcessMayGainOnlyOptionalInputs() {
        Parameter<?> data = input("data", String.class, true);
        List<String> released = ProcessListing.promises(List.of(data), List.of());
        assertThat(Listing.broken(
                        released, ProcessListing.promises(List.of(data, input("n", Long.class, false)), List.of())))
                .isEmpty();
        assertThat(Listing.broken(
                        released, ProcessListing.promises(List.of(data, input("n", Long.class, true)), List.of())))
                .containsExactly("requires [data]");
        assertThat(Listing.broken(
                        released, ProcessListing.promises(List.of(input("data", Long.class, true)), List.of())))
                .containsExactly("input data is a java.lang.String");
    }

    @Test
    void aProcessKeepsTheOrderOfItsOutputs() {
        List<String> released = outputs("a", "b", "c");
        assertThat(Listing.broken(released, outputs("a", "b", "new", "c"))).isEmpty();
        assertThat(Listing.broken(released, outputs("a", "c", "b"))).containsExactly("output b precedes c");
        assertThat(Listing.broken(released, outputs("new", "a", "b", "c"))).containsExactly("output a comes first");
    }

    @Test
    void jsonMayGainKeysButKeepsItsTypes() throws IOException {
        List<String> released = keys("{'n': 1, 'bins': [{'gamma': 0.5}], 'warnings': []}");
        assertThat(Listing.broken(released, keys("{'n': 2.5, 'bins': [{'gamma': 1, 'new': 2}], 'warnings': ['a']}")))
                .isEmpty();
        assertThat(Listing.broken(released, keys("{'n': '1', 'bins': [{'g': 0.5}], 'warnings': {}}")))
                .containsExactly("/n is a number", "/bins/*/gamma is a number", "/warnings is a list");
    }

    private static List<String> keys(String json) throws IOException {
        return OutputListing.keys(json.replace('\'', '"'));
    }

    private static <T> Parameter<T> input(String name, Class<T> type, boolean required) {
        return new Parameter<>(name, type, null, null, required, required ? 1 : 0, 1, null, null);
    }

    private static List<String> outputs(String... names) {
        return ProcessListing.promises(
                List.of(),
                Arrays.stream(names)
                        .<Parameter<?>>map(name -> new Parameter<>(name, String.class))
                        .toList());
    }
}
