# The job under the Flink Kubernetes Operator. Before `kubectl apply`, set the image (the Dockerfile's target "job"),
# the brokers, and a storage class that can be ReadWriteMany.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: breakline-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: breakline
data:
  breakline.yaml: |
    bootstrap-servers: kafka:9092
    bar: 1m
    false-alarm-every: 2000
    checkpoint-every: 5s
    # For a cluster with SASL, put the JAAS line in the secret breakline-kafka, under KAFKA_JAAS, and add:
    # kafka-property:
    #   security.protocol: SASL_SSL
    #   sasl.mechanism: SCRAM-SHA-512
    #   sasl.jaas.config: ${env:KAFKA_JAAS}
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: breakline
spec:
  image: breakline-job:1.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    # State is on the heap. With state-backend: rocksdb, remove this line.
    taskmanager.memory.managed.fraction: "0.1"
    execution.checkpointing.dir: file:///state/checkpoints
    execution.checkpointing.savepoint-dir: file:///state/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///state/high-availability
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  jobManager:
    resources:
      requests:
        cpu: 500m
        memory: 1Gi
  taskManager:
    resources:
      requests:
        cpu: "2"
        memory: 4Gi
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext:
        # The image's user, flink.
        runAsUser: 9999
        runAsNonRoot: true
        fsGroup: 9999
      containers:
        - name: flink-main-container
          ports:
            - name: metrics
              containerPort: 9249
          envFrom:
            - secretRef:
                name: breakline-kafka
                optional: true
          volumeMounts:
            - name: state
              mountPath: /state
            - name: options
              mountPath: /etc/breakline
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: breakline-state
        - name: options
          configMap:
            name: breakline
  # Raise this after a change to the ConfigMap: the job then restarts from a savepoint with the new options.
  restartNonce: 1
  job:
    jarURI: local:///opt/flink/usrlib/breakline-job.jar
    entryClass: dev.breakline.job.BreaklineJob
    args: [--config, /etc/breakline/breakline.yaml]
    parallelism: 2
    upgradeMode: savepoint
