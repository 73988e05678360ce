<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <!-- No parent: importing this file must bring ggm4j's versions and nothing else. -->
  <groupId>org.ggm4j</groupId>
  <artifactId>ggm4j-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>The versions of the ggm4j artifacts that belong together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-solver-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-network</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-openblas</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-binding</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-ejml</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-nd4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-jblas</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.ggm4j</groupId>
        <artifactId>ggm4j-backend-contract</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
