apiVersion: apps/v1
kind: Deployment
metadata:
  name: poteau-writer
spec:
  replicas: 1
  strategy:
    type: Recreate # Two releases must never run at once.
  selector:
    matchLabels: {app.kubernetes.io/name: poteau, app.kubernetes.io/component: writer}
  template:
    metadata:
      labels: {app.kubernetes.io/name: poteau, app.kubernetes.io/component: writer}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8000"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false # They would add POTEAU_* variables of their own.
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001, seccompProfile: {type: RuntimeDefault}}
      volumes:
        - {name: scratch, emptyDir: {}}
      terminationGracePeriodSeconds: 930
      containers:
        - name: poteau
          image: poteau
          args: [service, writer, --concurrency, "2", --host, 0.0.0.0, --port, "8000"]
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 10Gi} # It makes an approval's documents beside its two checks.
          envFrom: [{configMapRef: {name: poteau}}, {secretRef: {name: poteau}}]
          ports: [{name: http, containerPort: 8000}]
          volumeMounts: [{name: scratch, mountPath: /tmp}]
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 60}
          livenessProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 20, timeoutSeconds: 10}
          readinessProbe: {httpGet: {path: /readyz, port: http}, periodSeconds: 10, timeoutSeconds: 5}
