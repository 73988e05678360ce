<?xml version="1.0" encoding="UTF-8"?>
<!-- What both archives hold beside their jars. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>src/dist</directory>
      <outputDirectory/>
      <includes>
        <include>NOTICES.md</include>
        <include>licences/*</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>examples/*.csv</include>
        <include>examples/README.md</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>src/dist/ggm</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/dist/ggm.cmd</source>
      <lineEnding>windows</lineEnding>
    </file>
  </files>
</component>
