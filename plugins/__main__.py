"""python -m plugins [FOLDER]"""

from pathlib import Path

import click

from plugins.packing import pack


@click.command()
@click.argument("folder", default="dist", type=click.Path(file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """Write the Blender extension, the pyRevit extension and the IDS files into FOLDER, by default dist."""
    try:
        click.echo("\n".join(map(str, pack(folder))))
    except OSError as error:
        raise click.ClickException(str(error)) from None


main()
