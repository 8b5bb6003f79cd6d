<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>zip</format></formats>
  <fileSets>
    <fileSet><directory>target/quarkus-app</directory><outputDirectory>lib</outputDirectory></fileSet>
    <fileSet>
      <directory>.</directory>
      <includes><include>README.md</include><include>LICENSE</include><include>cases/*</include><include>docs/**</include></includes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>src/dist/gridstep</source><fileMode>0755</fileMode></file>
    <file><source>src/dist/gridstep.bat</source><lineEnding>crlf</lineEnding></file>
    <file><source>src/dist/NOTICE</source></file>
    <file><source>target/THIRD-PARTY.txt</source></file>
  </files>
</assembly>
