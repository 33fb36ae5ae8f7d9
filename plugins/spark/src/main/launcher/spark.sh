# Read by bin/seldom when --spark is given. Only such a run has Spark on its class path.
if [[ ! -d $home/spark ]]; then
  echo "seldom: Spark is not installed. In Seldom's checkout, run: plugins/spark/install $home" >&2
  exit 2
fi
classpath+=":$home/spark/*:${SPARK_HOME:-$home/spark}/jars/*"
options+=("@$home/spark/java-options" "-Dlog4j2.configurationFile=$home/spark/log4j2.properties")
