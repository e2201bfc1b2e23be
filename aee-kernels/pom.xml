<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.aee</groupId>
    <artifactId>aee-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>aee-kernels</artifactId>
  <description>Local kernels: random walk, slice, MALA, NUTS, spin flip and the mixed walk.</description>

  <properties>
    <module.name>io.aee.kernels</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
