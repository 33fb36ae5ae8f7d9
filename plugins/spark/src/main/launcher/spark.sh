# Read by bin/seldom when --spark is given. Only such a run has Spark on its class path.
if [[ ! -d $home/spark ]]; then
  echo "seldom: Spark is not installed. In Seldom's checkout, run: plugins/spark/install" >&2
  exit 2
fi
spark_jars=${SPARK_HOME:-$home/spark}/jars
spark_core=("$spark_jars"/spark-core_2.13-*.jar)
if [[ ! -f ${spark_core[0]} ]]; then
  echo "seldom: there is no Spark for Scala 2.13 in $spark_jars. Set SPARK_HOME to a Spark 4," \
    "or unset it and run: mvn -f '$home/spark/pom.xml'" >&2
  exit 2
fi
classpath+=":$home/spark/*:$spark_jars/*"
options+=("@$home/spark/java-options" "-Dlog4j2.configurationFile=$home/spark/log4j2.properties")
