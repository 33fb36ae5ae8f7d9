<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seldom</groupId>
    <artifactId>seldom-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>seldom-engine-core</artifactId>
  <description>The event kernel, the run loop and the plugin host</description>

  <dependencies>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-toolkit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-distributions</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
