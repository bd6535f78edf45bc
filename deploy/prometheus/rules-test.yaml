# promtool test rules rules-test.yaml
rule_files:
  - rules.yaml
evaluation_interval: 1m

tests:
  - name: the only job goes
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numRestarts{job_name="Breakline"}
        values: 0x5 stale
    alert_rule_test:
      - {eval_time: 5m, alertname: BreaklineDown, exp_alerts: []}
      - eval_time: 9m
        alertname: BreaklineDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Breakline is not running, or Prometheus cannot reach it.

  - name: one of two jobs goes
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numRestarts{job_name="Breakline"}
        values: 0x20
      - series: flink_jobmanager_job_numRestarts{job_name="Breakline_fx"}
        values: 0x5 stale
    alert_rule_test:
      - {eval_time: 5m, alertname: BreaklineDown, exp_alerts: []}
      - eval_time: 9m
        alertname: BreaklineDown
        exp_alerts:
          - exp_labels: {job_name: Breakline_fx, severity: critical}
            exp_annotations:
              summary: Breakline_fx is not running, or Prometheus cannot reach it.

  - name: checkpoints stop, and another team's job has none
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Breakline"}
        values: 0+12x10 120x10
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Other"}
        values: 0x20
    alert_rule_test:
      - {eval_time: 10m, alertname: BreaklineNotCheckpointing, exp_alerts: []}
      - eval_time: 16m
        alertname: BreaklineNotCheckpointing
        exp_alerts:
          - exp_labels: {job_name: Breakline, severity: critical}
            exp_annotations:
              summary: Breakline completes no checkpoint, so it commits no results.

  - name: one restart, then a loop of them
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numRestarts{job_name="Breakline"}
        values: 0x5 1x20 1+1x10
    alert_rule_test:
      - {eval_time: 20m, alertname: BreaklineRestarting, exp_alerts: []}
      - eval_time: 35m
        alertname: BreaklineRestarting
        exp_alerts:
          - exp_labels: {job_name: Breakline, severity: warning}
            exp_annotations:
              summary: Breakline keeps restarting; its log names the cause.

  - name: a short lag, then one task far behind
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_breakline_lag_seconds{job_name="Breakline", subtask_index="0"}
        values: 1x30
      - series: flink_taskmanager_job_task_operator_breakline_lag_seconds{job_name="Breakline", subtask_index="1"}
        values: 1 90 90 90 1x5 150x20
    alert_rule_test:
      - {eval_time: 3m, alertname: BreaklineBehind, exp_alerts: []}
      - eval_time: 20m
        alertname: BreaklineBehind
        exp_alerts:
          - exp_labels: {job_name: Breakline, severity: warning}
            exp_annotations:
              summary: Breakline is 2m 30s behind its ticks, or cannot reach Kafka.

  - name: a counter starts again after a restore, then the ticks stop
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_breakline_ticks_total{job_name="Breakline"}
        values: 0+600x10 0+600x10 6000x20
    alert_rule_test:
      - {eval_time: 21m, alertname: BreaklineNoTicks, exp_alerts: []}
      - eval_time: 40m
        alertname: BreaklineNoTicks
        exp_alerts:
          - exp_labels: {job_name: Breakline, severity: notice}
            exp_annotations:
              summary: Breakline gets no ticks.

  - name: a few late ticks and many undecodable ones
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_breakline_ticks_total{job_name="Breakline"}
        values: 0+6000x20
      - series: flink_taskmanager_job_task_operator_breakline_rejects_by_reason_total{job_name="Breakline", reason="LATE"}
        values: 0+6x20
      - series: flink_taskmanager_job_task_operator_breakline_rejects_by_reason_total{job_name="Breakline", reason="UNDECODABLE"}
        values: 0+300x20
    alert_rule_test:
      - eval_time: 15m
        alertname: BreaklineRejecting
        exp_alerts:
          - exp_labels: {job_name: Breakline, reason: UNDECODABLE, severity: warning}
            exp_annotations:
              summary: Breakline rejects 5% of its ticks as UNDECODABLE.

  - name: refits begin to fail
    interval: 1m
    input_series:
      - series: flink_taskmanager_job_task_operator_breakline_refits_total{job_name="Breakline"}
        values: 0+10x120
      - series: flink_taskmanager_job_task_operator_breakline_refit_failures_total{job_name="Breakline"}
        values: 0x39 0+5x80
    alert_rule_test:
      - {eval_time: 40m, alertname: BreaklineRefitsFailing, exp_alerts: []}
      - eval_time: 110m
        alertname: BreaklineRefitsFailing
        exp_alerts:
          - exp_labels: {job_name: Breakline, severity: warning}
            exp_annotations:
              summary: 50% of the refits of Breakline fail.
