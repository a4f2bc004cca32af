package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.Table;
import org.gtkriging.job.Outcome;
import org.gtkriging.job.Run;

/** Results at places: predictions, suggestions or realisations. */
public final class FeatureResult extends Result {
    FeatureResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** One feature for each place, in order. A result is null where nothing could be estimated. */
    public SimpleFeatureCollection features() {
        return outcome.requireTable();
    }

    /** The numbers of one attribute, such as {@code "prediction"}, in order and with NaN for null. */
    public double[] column(String name) {
        return KrigingException.around(() -> {
            Table table = Table.of(features());
            int column = ColumnNames.of(table).require(name, "column(...)", table.name());
            DecimalMark mark = table.decimalMark(column);
            DoubleStream.Builder numbers = DoubleStream.builder();
            try (Table.Cursor rows = table.open()) {
                while (rows.next()) {
                    numbers.add(rows.number(column, mark));
                }
            }
            return numbers.build().toArray();
        });
    }

    /** Writes a {@code .csv}, {@code .gpkg} or {@code .geojson} file; returns the files written. */
    public List<Path> write(Path file) {
        return writeTo(file);
    }
}
