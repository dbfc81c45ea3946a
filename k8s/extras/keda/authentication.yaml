# Needs KEDA.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
  namespace: sluice
spec:
  secretTargetRef:
    - {parameter: sasl, name: keda-kafka, key: sasl}
    - {parameter: username, name: keda-kafka, key: username}
    - {parameter: password, name: keda-kafka, key: password}
    - {parameter: tls, name: keda-kafka, key: tls}
    - {parameter: ca, name: keda-kafka, key: ca}
