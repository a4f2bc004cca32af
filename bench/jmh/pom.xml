<?xml version="1.0" encoding="UTF-8"?>
<!-- Only names what bench/kernels downloads, so that the product's own build needs no JMH. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.gtkriging</groupId>
  <artifactId>kernel-benchmarks</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>1.37</version>
    </dependency>
  </dependencies>
</project>
