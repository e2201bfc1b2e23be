<?xml version="1.0" encoding="UTF-8"?>
<!-- Warnings go to standard error, a line each. For more, give AEE_JAVA_OPTS=-Daee.log=info. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%logger{0}: %replace(%msg){'(?s)\n.*', ''}%n%nopex</pattern>
    </encoder>
  </appender>
  <!-- Under Spark: Hadoop's native library is neither there nor needed. -->
  <logger name="org.apache.hadoop.util.NativeCodeLoader" level="error"/>
  <!-- It would warn in every block that tasks are large. A lost executor or a failed job is reported elsewhere. -->
  <logger name="org.apache.spark.scheduler.TaskSetManager" level="error"/>
  <root level="${aee.log:-warn}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
