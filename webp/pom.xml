<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.refold</groupId>
    <artifactId>refold-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>refold-webp</artifactId>
  <name>Refold WebP codec</name>
  <description>Lossless WebP as a pixel codec. The library depends on it, and runs without it.</description>

  <dependencies>
    <dependency>
      <groupId>io.refold</groupId>
      <artifactId>refold-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.usefulness</groupId>
      <artifactId>webp-imageio</artifactId>
      <version>0.11.0</version>
    </dependency>
  </dependencies>
</project>
