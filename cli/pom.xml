<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.seldom</groupId>
    <artifactId>seldom-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>seldom-cli</artifactId>
  <description>The command line</description>

  <properties>
    <archive.format>tar.gz</archive.format>
    <archive.name>seldom-${project.version}</archive.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-toolkit</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.seldom</groupId>
      <artifactId>seldom-prometheus</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              <mainClass>dev.seldom.cli.Main</mainClass>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/assembly/archive.xml</descriptor>
              </descriptors>
              <formats>
                <format>${archive.format}</format>
              </formats>
              <finalName>${archive.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The archive holds the Spark plugin, so that is built first, but it stays off every class path.
         The launcher of a checkout does without, since compiling it means fetching Spark. -->
    <profile>
      <id>packed</id>
      <activation>
        <property>
          <name>!unpacked</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.seldom</groupId>
          <artifactId>seldom-spark</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>provided</scope>
        </dependency>
      </dependencies>
    </profile>
    <!-- The launcher runs the archive's files as they are, so it has no use for packing them. -->
    <profile>
      <id>unpacked</id>
      <activation>
        <property>
          <name>unpacked</name>
        </property>
      </activation>
      <properties>
        <archive.format>dir</archive.format>
        <archive.name>unpacked</archive.name>
      </properties>
    </profile>
  </profiles>
</project>
