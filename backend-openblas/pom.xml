<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ggm4j</groupId>
    <artifactId>ggm4j-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ggm4j-backend-openblas</artifactId>
  <description>The OpenBLAS backend.</description>

  <properties>
    <module.name>org.ggm4j.backend.openblas</module.name>
    <javadoc.classPath>false</javadoc.classPath>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-backend-binding</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Named directly, so that Maven prefers them to the older ones that ND4J brings. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas-platform</artifactId>
      <version>${openblas.version}-${javacpp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp-platform</artifactId>
      <version>${javacpp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-backend-contract</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
