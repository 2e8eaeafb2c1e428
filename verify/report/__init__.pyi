from .files import check_destination as check_destination
from .files import read_report as read_report
from .files import write_report as write_report
from .images import save_plot as save_plot
from .markdown import result_markdown as result_markdown
from .page import result_html as result_html
from .terminal import print_constants as print_constants
from .terminal import print_report as print_report
