<?xml version="1.0" encoding="UTF-8"?>
<!-- The answer is the GeoTIFF itself. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:wfs="http://www.opengis.net/wfs" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:survey="http://example.org/survey">
  <ows:Identifier>kriging:Interpolate</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>data</ows:Identifier>
      <wps:Reference xlink:href="http://geoserver/wfs" method="POST" mimeType="text/xml">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0" outputFormat="GML2">
            <wfs:Query typeName="survey:towns"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>valueAttr</ows:Identifier>
      <wps:Data><wps:LiteralData>elevation</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>outputBBOX</ows:Identifier>
      <wps:Data>
        <wps:BoundingBoxData crs="EPSG:32633" dimensions="2">
          <ows:LowerCorner>290000 5370000</ows:LowerCorner>
          <ows:UpperCorner>790000 5670000</ows:UpperCorner>
        </wps:BoundingBoxData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>cellSize</ows:Identifier>
      <wps:Data><wps:LiteralData>2km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
