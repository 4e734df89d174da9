package org.regrasp.backend.bench;

import java.sql.Connection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** What a benchmark's database really holds. */
public final class Contents {
    private final JdbcClient db;

    public Contents(Connection owner) {
        db = JdbcClient.create(new SingleConnectionDataSource(owner, true));
    }

    public int rows(String table) {
        return db.sql("select count(*) from " + table).query(Integer.class).single();
    }

    public long bytes() {
        return db.sql("select pg_database_size(current_database())")
                .query(Long.class)
                .single();
    }

    public List<String> allocated() {
        return db.sql("select code from participant join allocation on participant_id = id order by code")
                .query((row, _) -> row.getString(1))
                .list();
    }

    public boolean analysing() {
        return db.sql("select exists (select from scheduled_tasks"
                        + " where task_name like 'analyse-%' and execution_time < now() + interval '5 minutes')")
                .query(Boolean.class)
                .single();
    }

    /** Does what the database would have done by itself over the years in which such a study grows. */
    public void settle() {
        db.sql("vacuum analyze").update();
        db.sql("checkpoint").update();
    }
}
