<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ggm4j</groupId>
    <artifactId>ggm4j-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ggm4j-network</artifactId>
  <description>Measures of a graph: centrality, communities and their stability.</description>

  <properties>
    <module.name>org.ggm4j.network</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Leiden, by its authors. Later versions add 6 MB of collections, for graphs of over 2 billion edges. -->
      <groupId>nl.cwts</groupId>
      <artifactId>networkanalysis</artifactId>
      <version>1.1.0</version>
    </dependency>
  </dependencies>
</project>
