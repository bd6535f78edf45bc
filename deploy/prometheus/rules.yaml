# Alerts on the health of the job, embedded or on a cluster. The market's own breaks come from `breakline alert`.
# They watch every Flink job whose name starts with Breakline; name a second one with
# --flink-property pipeline.name=Breakline_fx.
groups:
  - name: breakline
    rules:
      - alert: BreaklineDown
        # The second half notices one job gone while another still runs.
        expr: |
          absent(flink_jobmanager_job_numRestarts{job_name=~"Breakline.*"})
          or (
            count by (job_name) (last_over_time(flink_jobmanager_job_numRestarts{job_name=~"Breakline.*"}[1d]))
            unless count by (job_name) (flink_jobmanager_job_numRestarts)
          ) and on () flink_jobmanager_job_numRestarts{job_name=~"Breakline.*"}
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ or $labels.job_name "Breakline" }} is not running, or Prometheus cannot reach it.'

      - alert: BreaklineNotCheckpointing
        expr: sum by (job_name) (increase(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name=~"Breakline.*"}[3m])) == 0
        # Well inside the 15 minutes that a transaction survives by default.
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.job_name }} completes no checkpoint, so it commits no results."

      - alert: BreaklineRestarting
        expr: sum by (job_name) (increase(flink_jobmanager_job_numRestarts{job_name=~"Breakline.*"}[15m])) > 3
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.job_name }} keeps restarting; its log names the cause."

      - alert: BreaklineBehind
        expr: max by (job_name) (flink_taskmanager_job_task_operator_breakline_lag_seconds) > 60
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.job_name }} is {{ $value | humanizeDuration }} behind its ticks, or cannot reach Kafka."

      # A closed market looks the same, hence only a notice: route it by your trading hours.
      - alert: BreaklineNoTicks
        expr: sum by (job_name) (rate(flink_taskmanager_job_task_operator_breakline_ticks_total[5m])) == 0
        for: 10m
        labels:
          severity: notice
        annotations:
          summary: "{{ $labels.job_name }} gets no ticks."

      - alert: BreaklineRejecting
        expr: |
          sum by (job_name, reason) (rate(flink_taskmanager_job_task_operator_breakline_rejects_by_reason_total[5m]))
          / on (job_name) group_left ()
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_breakline_ticks_total[5m])) > 0.01
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.job_name }} rejects {{ $value | humanizePercentage }} of its ticks as {{ $labels.reason }}."

      - alert: BreaklineRefitsFailing
        expr: |
          sum by (job_name) (rate(flink_taskmanager_job_task_operator_breakline_refit_failures_total[30m]))
          / sum by (job_name) (rate(flink_taskmanager_job_task_operator_breakline_refits_total[30m])) > 0.2
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of the refits of {{ $labels.job_name }} fail."
