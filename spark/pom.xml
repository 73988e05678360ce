<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ggm4j</groupId>
    <artifactId>ggm4j-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ggm4j-spark</artifactId>
  <description>The solvers on Apache Spark: a cluster for them, an ML estimator, and the command.</description>

  <properties>
    <module.name>org.ggm4j.spark</module.name>
    <spark.version>4.3.0</spark.version>
    <!-- What goes into the jar for spark-submit. Spark brings all else. -->
    <bundled>org.ggm4j,nl.cwts,org.ejml,org.bytedeco,org.webjars.npm,info.picocli,de.siegmar,ch.randelshofer</bundled>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <!-- Without this, Maven picks a Scala library on which Spark does not run. -->
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-parent_2.13</artifactId>
        <version>${spark.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-solver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only the command needs it. -->
      <groupId>org.ggm4j</groupId>
      <artifactId>ggm4j-cli</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>org.ggm4j</groupId>
          <artifactId>ggm4j-backend-nd4j</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.ggm4j</groupId>
          <artifactId>ggm4j-backend-jblas</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <!-- For what the jar for spark-submit bundles. -->
        <directory>../cli/src/dist</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>NOTICES.md</include>
          <include>licences/*</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- A folder of Spark's jars is all that its executors need of an installation. -->
            <phase>process-classes</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeGroupIds>${bundled},org.junit</excludeGroupIds>
              <outputDirectory>${project.build.directory}/home/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm} -XX:TieredStopAtLevel=1 @${basedir}/jvm.options -Dlog4j2.configurationFile=${basedir}/log4j2.properties</argLine>
          <environmentVariables>
            <SPARK_HOME>${project.build.directory}/home</SPARK_HOME>
            <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/lib/ggm4j-spark-all.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>org.ggm4j:*</include>
                  <include>nl.cwts:*</include>
                  <include>org.ejml:*</include>
                  <include>org.bytedeco:*</include>
                  <include>org.webjars.npm:*</include>
                  <include>info.picocli:*</include>
                  <include>de.siegmar:*</include>
                  <include>ch.randelshofer:*</include>
                  
                  <include>com.fasterxml:aalto-xml</include>
                  <include>org.codehaus.woodstox:stax2-api</include>
                  <include>org.apache.commons:commons-statistics-*</include>
                  <include>org.apache.commons:commons-numbers-*</include>
                  <include>org.apache.commons:commons-rng-*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <!-- The host keeps its own XML parser. -->
                    <exclude>META-INF/services/javax.xml.*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.ggm4j.spark.command.SparkMain</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
