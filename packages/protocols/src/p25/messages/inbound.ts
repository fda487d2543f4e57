// What a radio sends. message-type.ts explains the layouts.
import { type Row, STANDARD, type Table } from './message-type.ts';

const TWO_UNITS = 'target:24 source:24';
const HOME = 'wacn:20 system:12';
const STATUS = 'unitStatus:8 userStatus:8';

// prettier-ignore
const ROWS: readonly Row[] = [
  [0x00, 'GRP_V_REQ', 'Group call request', 'event', 'serviceOptions:8 -:16 group:16 source:24'],
  [0x04, 'UU_V_REQ', 'Private call request', 'event', `serviceOptions:8 -:8 ${TWO_UNITS}`],
  [0x05, 'UU_ANS_RSP', 'Private call answer', 'event', `serviceOptions:8 answer:8 ${TWO_UNITS}`],
  [0x08, 'TELE_INT_DIAL_REQ', 'Telephone dial request', 'event', { plain: '? source:24 -:8 digitCount:8 serviceOptions:8 digits:136' }],
  [0x09, 'TELE_INT_PSTN_REQ', 'Telephone call request', 'event', '? serviceOptions:8 -:24 pstnAddress:8 source:24'],
  [0x0a, 'TELE_INT_ANS_RSP', 'Telephone call answer', 'event', '? serviceOptions:8 answer:8 -:24 source:24'],
  [0x10, 'IND_DATA_REQ', 'Private data request', 'event', `? serviceOptions:8 -:8 ${TWO_UNITS}`],
  [0x11, 'GRP_DATA_REQ', 'Group data request', 'event', '? serviceOptions:8 -:16 group:16 source:24'],
  [0x12, 'SNDCP_CH_REQ', 'Packet data request', 'event', 'dataOptions:8 dataAccess:16 -:16 source:24'],
  [0x13, 'SNDCP_PAGE_RSP', 'Packet data answer', 'event', '? dataOptions:8 answer:8 dataAccess:16 -:8 source:24'],
  [0x14, 'SNDCP_RECONNECT_REQ', 'Packet data reconnection', 'event', 'dataOptions:8 dataAccess:16 dataToSend:1 -:15 source:24'],
  [0x18, 'STS_UPDT_REQ', 'Status', 'event', {
    single: `${STATUS} ${TWO_UNITS}`,
    alternate: `source:24 ${STATUS} ${HOME} targetId:24 -:8`,
  }],
  [0x19, 'STS_Q_RSP', 'Status answer', 'event', `? ${STATUS} ${TWO_UNITS}`],
  [0x1a, 'STS_Q_REQ', 'Status query', 'event', `? -:16 ${TWO_UNITS}`],
  [0x1c, 'MSG_UPDT_REQ', 'Short message', 'event', {
    single: `message:16 ${TWO_UNITS}`,
    alternate: `source:24 message:16 ${HOME} targetId:24 -:8`,
  }],
  [0x1d, 'RAD_MON_REQ', 'Radio monitor request', 'event', `-:14 txMultiplier:2 ${TWO_UNITS}`],
  [0x1f, 'CALL_ALERT_REQ', 'Call alert request', 'event', {
    single: `-:16 ${TWO_UNITS}`,
    alternate: `source:24 ${HOME} targetId:24 -:24`,
  }],
  [0x20, 'ACK_RSP_U', 'Acknowledged', 'event', `-:2 service:6 -:8 ${TWO_UNITS}`],
  [0x23, 'CAN_SRV_REQ', 'Cancelled', 'event', 'infoValid:1 -:1 service:6 cancelReason:8 info:24 source:24'],
  [0x24, 'EXT_FNCT_RSP', 'Command answer', 'event', 'function:16 argument:24 source:24'],
  [0x27, 'EMRG_ALARM_REQ', 'Emergency alarm', 'event', 'special1:8 special2:8 -:8 group:16 source:24'],
  [0x28, 'GRP_AFF_REQ', 'Affiliation request', 'event', {
    single: '-:12 system:12 group:16 source:24',
    alternate: `? source:24 ${HOME} groupId:16 -:32`,
  }],
  [0x29, 'GRP_AFF_Q_RSP', 'Affiliation answer', 'event', '-:8 announcementGroup:16 group:16 source:24'],
  [0x2b, 'U_DE_REG_REQ', 'Deregistration request', 'event', `-:8 ${HOME} sourceId:24`],
  [0x2c, 'U_REG_REQ', 'Registration request', 'event', `emergency:1 capability:7 ${HOME} sourceId:24`],
  [0x2d, 'LOC_REG_REQ', 'Location registration request', 'event', {
    single: 'emergency:1 capability:7 -:8 lra:8 group:16 source:24',
    alternate: `? source:24 ${HOME} sourceId:24 lra:8 group:16`,
  }],
  [0x2e, 'AUTH_Q', 'Authentication query', 'event', `? -:16 ${TWO_UNITS}`],
  [0x2f, 'AUTH_RSP', 'Authentication response', 'event', { alternate: `? source:24 ${HOME} sourceId:24` }],
  [0x30, 'P_PARM_REQ', 'Protection parameter request', 'event', `? -:8 ${HOME} sourceId:24`],
  [0x32, 'IDEN_UP_REQ', 'Band plan request', 'event', '? all:1 -:3 identifier:4 -:32 source:24'],
  [0x36, 'ROAM_ADDR_REQ', 'Roaming address request', 'event', `? -:16 ${TWO_UNITS}`],
  [0x37, 'ROAM_ADDR_RSP', 'Roaming address answer', 'event', `? lastMessage:1 -:3 sequence:4 ${HOME} sourceId:24`],
  [0x38, 'AUTH_RESP', 'Authentication response', 'event', '? -:7 standalone:1 response:32 source:24'],
  [0x39, 'AUTH_RESP_M', 'Mutual authentication response', 'event', { single: '', alternate: '' }],
  [0x3a, 'AUTH_FNE_RST', 'Authentication result', 'event', '? success:1 -:6 standalone:1 -:32 source:24'],
  [0x3b, 'AUTH_SU_DMD', 'Authentication demand', 'event', '? -:40 source:24'],
];

export const INBOUND: readonly Table[] = [{ inbound: true, mfid: STANDARD, rows: ROWS }];
