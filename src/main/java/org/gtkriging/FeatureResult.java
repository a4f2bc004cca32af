package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.Table;

/** Results at points or polygons: predictions, suggestions or realisations. */
public final class FeatureResult extends Result {
    FeatureResult(Outcome outcome, Run run) {
        super(outcome, run);
    }

    /** One feature for each target or suggestion, in order. A result is null where nothing could be estimated. */
    public SimpleFeatureCollection features() {
        return outcome.requireTable();
    }

    /** The numbers of one attribute, such as {@code "prediction"}, in order and with NaN for null. */
    public double[] column(String name) {
        return KrigingException.around(() -> {
            Table table = Table.of(features());
            int column = ColumnNames.of(table)
                    .require(name, Message.of("phrase.asking-setting", "column(...)"), table.name());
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
