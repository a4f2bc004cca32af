package org.gtkriging.internal.pool;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.ForwardingTable;
import org.gtkriging.internal.table.Table;

/**
 * Opens files with one list of layers for them all. Each gives every listed layer that it has, or else its only one.
 */
public final class LayerChoice {
    private final List<String> layers;
    private final ReadOptions options;
    private final Set<String> found = new HashSet<>();
    /** Why the first file that lacks a layer could not give it. */
    private final Map<String, Refusal> missing = new LinkedHashMap<>();

    public LayerChoice(List<String> layers, ReadOptions options) {
        this.layers = layers;
        this.options = options;
    }

    /** The tables of one file. A name that ends in {@code |layername=NAME} chooses for itself. */
    public List<Table> open(String name) {
        if (layers.isEmpty() || !TableReader.withoutLayer(name).equals(name)) {
            return List.of(TableReader.open(name, options));
        }
        List<Table> tables = new ArrayList<>();
        List<Refusal> refusals = new ArrayList<>();
        for (String layer : layers) {
            try {
                Table table = TableReader.open(name, options.withLayer(layer));
                tables.add(
                        layers.size() > 1 ? ForwardingTable.renamed(table, table.name() + " (" + layer + ")") : table);
                found.add(layer);
            } catch (Refusal refusal) {
                if (!refusal.reason().key().equals("invalid-setting.layer")) {
                    throw refusal;
                }
                refusals.add(refusal);
                missing.putIfAbsent(layer, refusal);
            }
        }
        try {
            return tables.isEmpty() ? List.of(TableReader.open(name, options)) : tables;
        } catch (Refusal refusal) {
            throw refusal.reason().key().equals("ambiguous-input.layers") ? refusals.get(0) : refusal;
        }
    }

    /** Refuses a layer that none of the files had. */
    public void checkAllFound() {
        missing.forEach((layer, refusal) -> {
            if (!found.contains(layer)) {
                throw refusal;
            }
        });
    }
}
