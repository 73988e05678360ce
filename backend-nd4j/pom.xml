<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ggm4j</groupId>
    <artifactId>ggm4j-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ggm4j-backend-nd4j</artifactId>
  <description>The ND4J backend.</description>

  <properties>
    <module.name>org.ggm4j.backend.nd4j</module.name>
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
    <!-- ND4J's own OpenBLAS, 0.3.19, factors wrongly on some AVX-512 processors. This one still runs on glibc 2.17. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas-platform</artifactId>
      <version>0.3.23-1.5.9</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp-platform</artifactId>
      <version>1.5.9</version>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native-platform</artifactId>
      <version>1.0.0-M2.1</version>
      <exclusions>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>mkl-platform</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>mkl</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-backend-contract</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
