<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%replace(%replace(%level){'WARN', 'warning: '}){'INFO|DEBUG|TRACE|ERROR', ''}%msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.otfs" level="${OTFS_LOG:-info}"/>
  <root level="warn">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
