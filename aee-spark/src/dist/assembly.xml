<?xml version="1.0" encoding="UTF-8"?>
<!-- The add-on for the release archive. Unpacked in the same place, it fills lib/spark. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>spark</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib/spark</outputDirectory>
      <includes>
        <include>aee-spark.jar</include>
        <include>java.options</include>
        <include>jars/*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
