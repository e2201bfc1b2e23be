<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.aee</groupId>
    <artifactId>aee-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>aee-cli</artifactId>
  <description>The command line and the HTML report.</description>

  <properties>
    <module.name>io.aee.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aee</groupId>
      <artifactId>aee-kernels</artifactId>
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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
