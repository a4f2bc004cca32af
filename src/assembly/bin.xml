<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line for those who have only a Java runtime. The launcher rehearses on the samples. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bin</id>
  <formats><format>zip</format></formats>
  <fileSets>
    <fileSet><directory>sample-data</directory><excludes><exclude>*.py</exclude></excludes></fileSet>
  </fileSets>
  <files>
    <file><source>krige</source><fileMode>0755</fileMode></file>
    <file><source>krige.cmd</source></file>
    <file><source>${project.build.directory}/${project.build.finalName}-cli.jar</source></file>
  </files>
</assembly>
