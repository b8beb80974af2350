# All that this workflow uses of Snakemake's `workflow` object, which is not a public interface.
# Each use has its reason here. tests/workflow/test_snakemake_internals.py fails if one is renamed.


def overwrite(owner, name, value):
    """Set an attribute, and fail if Snakemake has renamed it, as a plain assignment would not."""
    getattr(owner, name)
    setattr(owner, name, value)


def rules_folder():
    """The folder of these files, which in a module only Snakemake knows."""
    return Path(str(workflow.current_basedir))


def is_module():
    """Whether another workflow has imported ours, with its own config and names for our rules."""
    return not workflow.modifier.is_main_snakefile()


def path_modifier():
    """What a module's `prefix` or `replace_prefix` makes of a path. Receipts must follow it."""
    return workflow.modifier.path_modifier.replace_prefix


def is_main_process():
    """Whether this is not a cluster's job, which must neither repeat notes nor write configs."""
    return workflow.is_main_process


def given_config():
    """The config files, and --config as typed: `config` has lost duplicate keys and read 010 as 8."""
    from snakemake.common import dict_to_key_value_args

    given = workflow.config_settings
    from_python = given.config_args == dict_to_key_value_args(given.config, repr_obj=True)
    settings = [dict(given.config)] if from_python and given.config else given.config_args
    return list(map(Path, given.configfiles)), settings


def hosts_settings():
    """The host's --configfile and --config, which reach a module only if it is given no config."""
    return {} if workflow.modifier.skip_configfile else workflow.config_settings.overwrite_config


def pass_on_config(path):
    """Give a cluster's jobs this one file, since Snakemake would quote --config wrongly."""
    overwrite(workflow.config_settings, "configfiles", [path])
    overwrite(workflow.config_settings, "config_args", [])


def force(files):
    """Rerun the job that makes these files. No public means does so whatever their dates."""
    workflow.dag.forcefiles.update(files)


def compare_inputs_by_content():
    """Compare inputs of any size by content, or a new date on a large shard would rerun jobs.

    The limit is the whole build's, so a module must leave it alone.
    """
    overwrite(workflow.dag, "max_checksum_file_size", 2**62)
    overwrite(workflow.persistence, "max_checksum_file_size", 2**62)


def describe(rule, text):
    """Give --list-target-rules a rule's description. A docstring would have to be literal."""
    overwrite(workflow.get_rule(rule), "docstring", text)


def requested_files():
    """The files that the targets stand for, to say where they are. A check stands for none."""
    files = []
    for target in workflow.dag_settings.targets or [workflow.default_target]:
        if not workflow.is_rule(target):
            files.append(target)
        elif (found := workflow.get_rule(target)).output or not found.log:
            files += found.output or found.input
    return [str(file) for file in files if isinstance(file, str)]


def files_of_job(name, wildcards):
    """A job's inputs and outputs. An input function is told only its wildcards."""
    ours, values = getattr(rules, name).rule, dict(wildcards.items())
    return [list(map(str, each(values)[0])) for each in (ours.expand_input, ours.expand_output)]


def uses_conda():
    """Whether jobs run in conda's environment, whose Python they then need."""
    return any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)


def uses_remote_storage():
    """Whether a storage provider is set. It is refused, since jobs use plain paths."""
    return workflow.storage_settings.default_storage_provider is not None
