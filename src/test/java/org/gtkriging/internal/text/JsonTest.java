package org.gtkriging.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gtkriging.testing.JsonText;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Property(seed = "1")
    void jacksonReadsBackAnyTextAndNumber(@ForAll String text, @ForAll long bits) {
        double number = Double.longBitsToDouble(bits) + 0.0; // Jackson reads -0 as 0.
        String json = Json.text(Json.object("a", List.of(text), "b", new double[] {number}));
        assertThat(json).matches("[\\n -~]*").doesNotContain("<");
        assertThat(JsonText.read(json))
                .containsEntry("/a/0", text)
                .containsEntry("/b/0", Double.isFinite(number) ? number : null);
    }

    @Test
    void aTableHasOneLineARow() {
        Object rows = List.of(Json.object("x", 0.1f, "z", Double.NaN), Json.object("x", 2, "z", true));
        assertThat(Json.text(Json.object("rows", rows, "none", List.of()))).isEqualTo("""
                {
                  "rows": [
                    {"x": 0.1, "z": null},
                    {"x": 2, "z": true}
                  ],
                  "none": []
                }""");
    }
}
