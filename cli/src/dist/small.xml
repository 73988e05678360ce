<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>small</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>src/dist/common.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>target/lib</directory>
      <outputDirectory>lib</outputDirectory>
      <!-- ND4J and jblas, with what only they need. -->
      <excludes>
        <exclude>ggm4j-backend-nd4j*</exclude>
        <exclude>ggm4j-backend-jblas*</exclude>
        <exclude>jblas*</exclude>
        <exclude>nd4j*</exclude>
        <exclude>jackson-1*</exclude>
        <exclude>guava*</exclude>
        <exclude>protobuf*</exclude>
        <exclude>flatbuffers*</exclude>
        <exclude>byteunits*</exclude>
        <exclude>neoitertools*</exclude>
        <exclude>jna*</exclude>
        <exclude>threetenbp*</exclude>
        <exclude>slf4j*</exclude>
        <exclude>oshi*</exclude>
        <exclude>commons-math3*</exclude>
        <exclude>commons-net*</exclude>
        <exclude>commons-collections4*</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
