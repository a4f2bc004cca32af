package org.gtkriging.internal.format;

import org.gtkriging.internal.format.las.LasTable;
import org.gtkriging.internal.format.raster.RasterTable;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Sampling;
import org.gtkriging.internal.table.ForwardingTable;
import org.gtkriging.internal.table.Table;

/** Kept apart from the readers, whose libraries GeoServer lacks. */
public final class TableSampling {
    private TableSampling() {}

    /** How the points of a table were gathered, as far as its format tells. */
    public static Sampling of(Table table) {
        Table whole = ForwardingTable.original(table);
        Grid cells = whole instanceof RasterTable raster ? raster.grid() : null;
        if (cells != null) {
            return new Sampling.Raster(cells);
        }
        return whole instanceof LasTable || whole instanceof RasterTable
                ? new Sampling.Cloud(1)
                : new Sampling.Survey();
    }
}
