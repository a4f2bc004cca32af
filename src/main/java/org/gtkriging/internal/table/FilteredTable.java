package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.FilterAttributeExtractor;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The rows of a table that pass a filter in ECQL. They keep their numbers. */
public final class FilteredTable extends ForwardingTable {
    /** A text literal, a quoted name, or a word that does not call a function. */
    private static final Pattern TOKEN = Pattern.compile(
            "'[^']*+'|\"((?:[^\"]++|\"\")*+)\"|(?<![\\p{L}\\d_.:])([\\p{L}_][\\p{L}\\d_.]*+)(?!\\s*+\\()");

    private static final Pattern KEYWORD = Pattern.compile("(?i)and|or|not|in|is|null|i?like|between|true|false");
    private static final Pattern GEOMETRY_NAME = Pattern.compile("(?i)(the_)?geom|geometry|shape");
    private static final int GEOMETRY = -1;

    /** Characters in the samples of all columns, with 20 for each cell's overhead. Not critical. */
    private static final int SAMPLE_LENGTH = 4_000_000;

    private final List<List<String>> samples = new ArrayList<>();
    /** The columns that the filter reads; it knows each by an alias. */
    private final List<Integer> used = new ArrayList<>();

    private final Filter filter;
    private final SimpleFeatureType type;
    private final String where;

    public FilteredTable(Table source, String where) {
        super(source);
        this.where = where;
        try {
            filter = ECQL.toFilter(TOKEN.matcher(where)
                    .replaceAll(
                            token -> Matcher.quoteReplacement(alias(token.group(), token.group(1), token.group(2)))));
        } catch (CQLException | RuntimeException | StackOverflowError e) {
            throw new Refusal("invalid-setting.filter-syntax", where).causedBy(e);
        }
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("row");
        builder.setCRS(null);
        for (int i = 0; i < used.size(); i++) {
            builder.add(alias(i), used.get(i) == GEOMETRY ? Geometry.class : Object.class);
        }
        type = builder.buildFeatureType();
        FilterAttributeExtractor attributes = new FilterAttributeExtractor();
        filter.accept(attributes, null);
        for (String name : attributes.getAttributeNames()) {
            if (type.indexOf(name) < 0) {
                throw new Refusal("unknown-attribute.in-filter", name, name(), ColumnNames.of(source));
            }
        }
    }

    private static String alias(int index) {
        return "column_" + index + "_";
    }

    /** ECQL cannot say PM2.5, id or a name in another letter case, so the filter gets aliases in their place. */
    private String alias(String token, @Nullable String quoted, @Nullable String word) {
        String name = quoted != null ? quoted.replace("\"\"", "\"") : word;
        if (name == null || (word != null && KEYWORD.matcher(word).matches())) {
            return token;
        }
        int column = ColumnNames.of(source).find(name);
        if (column < 0
                && (source.geometryType() == null
                        || !GEOMETRY_NAME.matcher(name).matches())) {
            return token;
        }
        if (!used.contains(column)) {
            used.add(column);
        }
        return alias(used.indexOf(column));
    }

    /** One pass serves all columns, since a filter that few rows pass has to go through the whole table. */
    @Override
    public synchronized List<String> sample(int column) {
        if (samples.isEmpty()) {
            columns().forEach(each -> samples.add(new ArrayList<>()));
            try (Cursor cursor = open()) {
                long size = 0;
                for (int row = 0; row < SAMPLE_ROWS && size < SAMPLE_LENGTH && cursor.next(); row++) {
                    for (int i = 0; i < samples.size(); i++) {
                        String cell = cursor.text(i);
                        size += cell.length() + 20;
                        if (!cell.isBlank()) {
                            samples.get(i).add(cell);
                        }
                    }
                }
            }
        }
        return samples.get(column);
    }

    @Override
    public Cursor open() {
        SimpleFeature feature = new SimpleFeatureImpl(new Object[used.size()], type, new FeatureIdImpl("row"), false);
        return new Relay(source.open()) {
            @Override
            public boolean next() {
                while (super.next()) {
                    for (int i = 0; i < used.size(); i++) {
                        feature.setAttribute(i, used.get(i) == GEOMETRY ? geometry() : operand(this, used.get(i)));
                    }
                    if (passes(feature, row())) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    /** GeoTools would take NaN to be greater than any number. */
    private static @Nullable Object operand(Cursor cursor, int column) {
        Object cell = cursor.cell(column);
        return cell instanceof Double number && number.isNaN() ? null : cell;
    }

    private boolean passes(SimpleFeature feature, int row) {
        try {
            return filter.evaluate(feature);
        } catch (RuntimeException e) {
            throw new Refusal(
                            "invalid-setting.filter-types", where, Rows.of(row).in(name()), name())
                    .causedBy(e);
        }
    }
}
