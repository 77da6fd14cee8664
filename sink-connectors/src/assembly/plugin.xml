<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <dependencySets>
    <dependencySet>
      <!-- The worker brings these. -->
      <excludes>
        <exclude>org.apache.kafka:*</exclude>
        <exclude>org.slf4j:*</exclude>
        <exclude>jakarta.ws.rs:*</exclude>
        <exclude>com.github.luben:*</exclude>
        <exclude>*:lz4-java</exclude>
        <exclude>org.xerial.snappy:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
