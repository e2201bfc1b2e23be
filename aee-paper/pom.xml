<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.aee</groupId>
    <artifactId>aee-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>aee-paper</artifactId>
  <description>The experiments of the paper by Schreck, Fort and Moulines.</description>

  <properties>
    <module.name>io.aee.paper</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-mixture</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-rings</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-targets</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-motif</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-report</artifactId>
    </dependency>
  </dependencies>
</project>
