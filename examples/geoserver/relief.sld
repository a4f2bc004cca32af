<?xml version="1.0" encoding="UTF-8"?>
<!-- Draws a kriged surface with relief shading. The ReliefFactor exaggerates heights; 1 suits a steep site. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>kriged-relief</Name>
    <UserStyle>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="kriging:Interpolate">
            <ogc:Function name="parameter">
              <ogc:Literal>data</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>valueAttr</ogc:Literal>
              <ogc:Literal>elevation</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>maskHull</ogc:Literal>
              <ogc:Literal>true</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputBBOX</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_bbox</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputWidth</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_width</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputHeight</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_height</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry quantity="-9999" color="#1c4a4e" opacity="0"/>
              <ColorMapEntry quantity="-9998" color="#1c4a4e"/>
              <ColorMapEntry quantity="150" color="#1c4a4e"/>
              <ColorMapEntry quantity="350" color="#527f50"/>
              <ColorMapEntry quantity="550" color="#b7a35e"/>
              <ColorMapEntry quantity="900" color="#fcf6ee"/>
            </ColorMap>
            <ShadedRelief>
              <ReliefFactor>40</ReliefFactor>
            </ShadedRelief>
          </RasterSymbolizer>
        </Rule>
        <VendorOption name="composite-base">true</VendorOption>
      </FeatureTypeStyle>
      <!-- ShadedRelief paints nodata black. This keeps only the cells that have a value, and finds them the cheapest way.
           A layer with no mask and no radius can do without it. -->
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="kriging:Interpolate">
            <ogc:Function name="parameter">
              <ogc:Literal>data</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>valueAttr</ogc:Literal>
              <ogc:Literal>elevation</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>maskHull</ogc:Literal>
              <ogc:Literal>true</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>idw</ogc:Literal>
              <ogc:Literal>2</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>neighbours</ogc:Literal>
              <ogc:Literal>1</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputBBOX</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_bbox</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputWidth</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_width</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputHeight</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_height</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry quantity="-9999" color="#000000" opacity="0"/>
              <ColorMapEntry quantity="-9998" color="#000000"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
        <VendorOption name="composite">destination-in</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
