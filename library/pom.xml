<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seldom</groupId>
    <artifactId>seldom-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>seldom</artifactId>
  <description>The engine with its standard plugins, as one dependency</description>

  <dependencies>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-distributions</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-networks</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-model-file</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-splitting</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-importance-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-cross-entropy</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-ant-colony</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-truncation</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-jmt</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-java-model</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-parts</artifactId>
    </dependency>
  </dependencies>
</project>
