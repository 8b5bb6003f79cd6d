-- The version of the engine that gave a job's result, or that began a study. Version 1 did not record itself.
alter table job add column engine_version integer default 1 not null;
alter table study_run add column engine_version integer default 1 not null;

-- A plan's downloads, as they were when it was approved.
create table approved_file (
    id     varchar primary key,
    job_id varchar not null references job on delete cascade,
    name   varchar not null,
    bytes  bytea   not null,
    unique (job_id, name)
);
