<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip for GeoServer's WEB-INF/lib. GeoServer has every library that the processes need. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver-plugin</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file><source>${project.build.directory}/${project.build.finalName}.jar</source></file>
    <file><source>src/assembly/gt-kriging-README.txt</source></file>
  </files>
</assembly>
