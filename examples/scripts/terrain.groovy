// Heights of Czech towns to a terrain model and its standard deviation. Run it from the checkout.
import java.nio.file.Path
import org.gtkriging.Kriging
import org.gtkriging.PointFile

def towns = PointFile.open(Path.of('sample-data/czech-elevations.gpkg')).features()
def dem = Kriging.of(towns, 'elevation').crs('EPSG:5514').cellSize('2km').mask('hull').surfaces('stddev').interpolate()
dem.write(Path.of('out/czechia.tif'))
println dem
