<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip for QGIS's Install from ZIP. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis-plugin</id>
  <formats><format>zip</format></formats>
  <baseDirectory>gt_kriging</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/qgis/gt_kriging</directory>
      <outputDirectory>.</outputDirectory>
      <includes><include>*.py</include></includes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>src/qgis/gt_kriging/metadata.txt</source><filtered>true</filtered></file>
    <file><source>${project.build.directory}/qgis/algorithms.json</source></file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}-cli.jar</source>
      <destName>gt-kriging.jar</destName>
    </file>
  </files>
</assembly>
