<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.aee</groupId>
    <artifactId>aee-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>aee-mixture</artifactId>
  <description>The search for modes, the mixture fitted to their mass, and the default kernels that propose from it.</description>

  <properties>
    <module.name>io.aee.mixture</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
