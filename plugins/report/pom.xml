<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seldom</groupId>
    <artifactId>seldom-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>seldom-report</artifactId>
  <description>CSV and HTML output</description>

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
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-engine-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <!-- Fills in version.txt. -->
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
